"""The geological section (地質断面図), on paper, for CAD and as a table."""
