"""Set functions: capacities and games, their transforms and descriptors."""
