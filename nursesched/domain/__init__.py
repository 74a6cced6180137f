"""The plain, frozen data that every stage passes on."""
