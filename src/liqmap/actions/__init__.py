"""What a command and the app both do, from start to end. Each tells a `Listener` how it goes."""
