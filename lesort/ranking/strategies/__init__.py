"""How a ranking chooses its questions. The referee checks the result and the count."""
