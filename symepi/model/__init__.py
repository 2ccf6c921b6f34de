"""What a user declares, and the exact system of equations that it means."""
