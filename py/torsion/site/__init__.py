"""Desktop only: fetch the runtime, build the site, serve it."""
