"""Only a public name that scripts import. The outbox itself is `app.outbox`."""
