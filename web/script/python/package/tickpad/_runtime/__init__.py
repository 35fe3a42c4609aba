"""What joins Python to the runtime. Scripts use none of it."""
