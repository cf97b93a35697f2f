"""Draws a field densely with ParaView's Surface LIC, under its separatrices."""

import sys

from paraview import simple

simple.LoadDistributedPlugin("DiscreteLineFields", ns=vars(simple))
