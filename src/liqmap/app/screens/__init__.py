"""What each step of the page asks for. Every answer is read from the project's files anew."""
