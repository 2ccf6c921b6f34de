"""Results as JSON. Fields are added in later releases, and never renamed or removed."""
