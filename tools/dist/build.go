package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// release is what every product of one commit shares. With the commit's date on
// every file, the same Go gives the same bytes.
type release struct {
	version string
	date    time.Time
}

// file is a product, or a file within one.
type file struct {
	name    string // with forward slashes
	data    []byte
	program bool
}

func describe(version string) (release, error) {
	if _, err := os.Stat("cmd/brace"); err != nil {
		return release{}, errors.New("there is no cmd/brace here; run this from the top of the checkout")
	}
	commit, err := output(nil, "git", "log", "-1", "--no-show-signature", "--format=%cI %h")
	if err != nil {
		return release{}, err
	}
	when, hash, _ := strings.Cut(commit, " ")
	date, err := time.Parse(time.RFC3339, when)
	if err != nil {
		return release{}, err
	}
	if version == "" {
		if version, err = output(nil, "git", "describe", "--tags", "--exact-match", "--match", "v[0-9]*"); err != nil {
			version = "0.0.0-" + date.UTC().Format("20060102150405") + "-" + hash
		}
		// A report names its program, so a build of other code must not pass for the commit's.
		if changes, err := output(nil, "git", "status", "--porcelain"); err != nil || changes != "" {
			version += "+dirty"
		}
	}
	if version = strings.TrimPrefix(version, "v"); !regexp.MustCompile(`^[0-9][0-9A-Za-z.+-]*$`).MatchString(version) {
		return release{}, fmt.Errorf("%q is no version; give one such as 1.2.0 or 1.2.0-rc1", version)
	}
	return release{version, date.UTC()}, nil
}

// build returns the program, and the papers that go with it.
func (r release) build(system, arch string) (program []byte, papers []file, err error) {
	scratch, err := os.MkdirTemp("", "brace-dist-")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(scratch)
	// The oldest processors, whatever the builder has set: the kernels choose their own instructions.
	env := []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + arch, "GOAMD64=v1", "GOARM64=v8.0"}
	path := filepath.Join(scratch, "brace")
	if _, err := output(env, "go", "build", "-trimpath", "-ldflags", "-s -w -X main.stamp=v"+r.version, "-o", path, "./cmd/brace"); err != nil {
		return nil, nil, err
	}
	if program, err = os.ReadFile(path); err != nil {
		return nil, nil, err
	}
	names, err := output(nil, "git", "ls-files", "README.md", "LICENSE", "docs", "examples", ":!*.go")
	if err != nil {
		return nil, nil, err
	}
	for name := range strings.SplitSeq(names, "\n") {
		data, err := os.ReadFile(name)
		if err != nil {
			return nil, nil, err
		}
		papers = append(papers, file{name: name, data: data})
	}
	notices, err := licences(env)
	return program, append(papers, file{name: "THIRD-PARTY-LICENSES", data: notices}), err
}

// licences gathers those of Go and of every module in the program, which ask to go with it.
func licences(env []string) ([]byte, error) {
	const each = "{{if .Standard}}Go {{.Root}}{{else if not .Module}}{{.ImportPath}} {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}"
	listing, err := output(env, "go", "list", "-deps", "-f", each, "./cmd/brace")
	if err != nil {
		return nil, err
	}
	var all bytes.Buffer
	isLicence := regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`).MatchString
	lines := strings.FieldsFunc(listing, func(r rune) bool { return r == '\n' })
	for _, line := range slices.Compact(slices.Sorted(slices.Values(lines))) {
		module, folder, _ := strings.Cut(line, " ")
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !isLicence(entry.Name()) {
				continue
			}
			data, err := os.ReadFile(filepath.Join(folder, entry.Name()))
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(&all, "==== %s: %s\n\n%s\n", module, entry.Name(), data)
		}
	}
	return all.Bytes(), nil
}
