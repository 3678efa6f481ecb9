"""Parts and the makers' tables as data files, and one module a maker for its method."""
