"""A browser without scripts: it reads a page's forms and sends them as a real one would."""

import re
from html.parser import HTMLParser
from urllib.parse import urlsplit

from werkzeug.datastructures import MultiDict


class Visitor:
    def __init__(self, app):
        self.http = app.test_client()

    def open(self, url, status=200):
        return self.arrive(self.http.get(url), status)

    def arrive(self, response, status):
        while response.status_code == 303 and not urlsplit(response.location).netloc:
            response = self.http.get(response.location)
        assert response.status_code == status, response.text
        return Page(self, response)


class Page(HTMLParser):
    def __init__(self, visitor, response):
        super().__init__()
        self.visitor, self.response, self.url = visitor, response, response.request.url
        self.forms, self.tags, self.links, self.words = {}, set(), {}, []
        self.fields, self.open_tag, self.inert = MultiDict(), (None, {}), False
        self.feed(response.text)
        self.text = " ".join("".join(self.words).split())

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.add(tag)
        self.open_tag, name = (tag, attributes), attributes.get("name")
        self.inert |= tag == "template"
        if tag == "form":
            self.fields = MultiDict()  # Of two forms with one address, the first is the main one.
            self.forms.setdefault(attributes.get("action", self.url), self.fields)
        elif tag == "input" and name and not self.inert and "form" not in attributes:
            if attributes.get("type") not in ("checkbox", "radio"):
                self.fields.add(name, re.sub("[\r\n]", "", attributes.get("value", "")))
            elif "checked" in attributes:
                self.fields.add(name, attributes.get("value", "on"))
        elif tag == "textarea":
            self.fields[name] = ""
        elif tag == "select":
            self.select = name
        elif tag == "option" and (self.select not in self.fields or "selected" in attributes):
            self.fields[self.select] = attributes["value"]

    def handle_endtag(self, tag):
        self.open_tag = (None, {})
        self.inert &= tag != "template"

    def handle_data(self, data):
        tag, attributes = self.open_tag
        self.words.append(data)
        if tag == "textarea":
            self.fields[attributes["name"]] = re.sub(r"\r\n?|\n", "\r\n", data)
        elif tag == "a":
            self.links[data.strip()] = attributes["href"]

    @property
    def form(self):
        """The values of the form that is sent to the page's own address."""
        return self.forms[self.url]

    def follow(self, text):
        return self.visitor.open(self.links[text])

    def submit(self, status=200, to=None, **typed):
        """`to` is the end of another form's address."""
        url = next(url for url in self.forms if url.endswith(to)) if to else self.url
        data = self.forms[url].copy()
        for name, value in typed.items():
            data.setlist(name, value if isinstance(value, list) else [value])
        return self.visitor.arrive(self.visitor.http.post(url, data=data), status)

    def problem_beside(self, name):
        notes = re.search(rf'<div id="{name}-notes">(.*?)</div>', self.response.text, re.S)[1]
        return " ".join(re.findall(r'class="problem">(.*?)</small>', notes, re.S))
