package main

import "io"

func verdictsSection(io.Writer) error {
	return nil
}
