"""The same products, for clients written against other catalogs."""

from flask_openapi import APIBlueprint

APIS: list[APIBlueprint] = []
