release: python -m app.cli migrate
web: python -m app.cli web
worker: python -m app.cli worker
beat: python -m app.cli beat
