"""Lets Debian 12's ParaView load Python plugins: it uses a function that its Python lacks."""

import inspect

inspect.getargspec = getattr(inspect, "getargspec", inspect.getfullargspec)
