"""The same products, for clients written against other catalogs. These only translate."""

from app.web.compat import lomi, lomi_flat, zenskar

APIS = [lomi.api, lomi_flat.api, zenskar.api]
