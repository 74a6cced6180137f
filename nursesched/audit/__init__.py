"""The verifier and its explanations. It shares no code with the solvers."""
