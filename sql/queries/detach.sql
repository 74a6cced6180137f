detach workspace
