"""The portable plugin. The build adds the package linefields and the XML of the filters."""
