package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Package material tests that the assembly gives the law's own numbers.
func TestAssemblyIsThatOfThePresentLaw(t *testing.T) {
	const folder = "../../material"
	s, err := readSource(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, k := range kernels {
		assembly, err := s.translate(k)
		if err != nil {
			t.Fatal(err)
		}
		stored, err := os.ReadFile(filepath.Join(folder, k.file))
		if err != nil || !bytes.Equal(bytes.ReplaceAll(stored, []byte("\r"), nil), assembly) {
			t.Errorf("%s is not that of the present law; run: go generate ./material", k.file)
		}
	}
}

func translateBody(t *testing.T, body string) (string, error) {
	t.Helper()
	folder := t.TempDir()
	source := "package p\nvar global float64\nfunc four(in, out *[4]float64) bool\nfunc crack() {}\n" +
		"func raise(x *float64) bool { *x += 1; return true }\nfunc one(in, out *float64) {\n" + body + "\n}\n"
	if err := os.WriteFile(filepath.Join(folder, "p.go"), []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := readSource(folder)
	if err != nil {
		t.Fatal(err)
	}
	assembly, err := s.translate(kernel{plain: "one", vector: "four"})
	return string(assembly), err
}

// Each of these would give wrong numbers if it were let through.
func TestWhatHasNoVectorFormIsRefusedByItsLine(t *testing.T) {
	for body, cause := range map[string]string{
		"if *in > 0 { *out = 1 }":   "a store that is not made by every lane",
		"*out = 1; *out = *out + 1": "a second use of what has been stored",
		"*in = *in + 1":             "a store to what has been read",
		"*out = global":             "the package's variable global",
		"a, b := 1.0, 2.0; p := &a; if *in > 0 { p = &b }; _ = p": "a pointer that differs between lanes",
		"x := *in; if x > 0 && raise(&x) { x = 0 }; *out = x":     "an operand that changes a variable",
		"x := *in; for x < 9 { x += 1; continue }; *out = x":      "this jump",
		"for range 3 { if *in > 0 { break } }":                    "a break from a switch or a range",
		"*out = float64(int(*in))":                                "a conversion to or from a whole number",
		"x := float32(*in); *out = float64(x * x)":                "this use of *",
		"defer crack()": "this statement",
	} {
		if _, err := translateBody(t, body); err == nil || !strings.Contains(err.Error(), "p.go:7:") || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: the error is %v", body, err)
		}
	}
}

func TestOnlyDearBranchesAreSkippedAndRareOnesGivenUp(t *testing.T) {
	for body, jumps := range map[string][2]int{
		"x := *in; if x > 0 { x *= x }; *out = x":                       {0, 0},
		"x := *in; if x > 0 { for range 20 { x = x*x + 1 } }; *out = x": {1, 0},
		"x := *in; if x > 0 { crack() }; *out = x":                      {0, 1},
	} {
		assembly, err := translateBody(t, body)
		if got := [2]int{strings.Count(assembly, "JEQ land"), strings.Count(assembly, "JNE rare")}; err != nil || got != jumps {
			t.Errorf("%s: %v skips and givings up, error %v", body, got, err)
		}
	}
}
