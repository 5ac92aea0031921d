"""What runs the contracts of `lesort.lemmas`. Private: call it as `lesort verify`."""
