"""From ranked borings to the cells of the national mesh, and sums over them."""
