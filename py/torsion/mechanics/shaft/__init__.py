"""A stepped shaft on supports: its mesh, statics and natural modes."""
