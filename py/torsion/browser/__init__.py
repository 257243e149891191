"""The only code that imports pyscript or js: events, address bar, storage."""
