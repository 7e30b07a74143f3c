package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func limits() []Room {
	// These limits count addresses, of which the heap leaves gaps that it cannot use again.
	const usable = 0.85
	root := os.DirFS("/")
	rooms := systemLimits(root)
	for used, limit := range map[string]struct {
		resource int
		flag     string
	}{"VmSize:": {unix.RLIMIT_AS, "-v"}, "VmData:": {unix.RLIMIT_DATA, "-d"}} {
		var l unix.Rlimit
		if err := unix.Getrlimit(limit.resource, &l); err == nil && l.Cur != unix.RLIM_INFINITY {
			kB, _ := figure(root, "proc/self/status", used)
			rooms = append(rooms, Room{usable * (float64(l.Cur) - 1024*kB), "left under ulimit " + limit.flag})
		}
	}
	return rooms
}

// systemLimits are the machine's, and those of the control groups by which a
// container or a cluster's scheduler holds the process.
func systemLimits(root fs.FS) (rooms []Room) {
	swap, _ := figure(root, "proc/meminfo", "SwapFree:")
	if kB, ok := figure(root, "proc/meminfo", "MemAvailable:"); ok {
		rooms = append(rooms, Room{1024 * (kB + swap), "free on this machine"})
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		if controller != "" && controller != "memory" {
			continue
		}
		// Cached files count against a group, but make way; only its other memory is in use.
		limitFile, usedKey := "memory.max", "anon"
		if controller == "memory" { // the first version of control groups
			limitFile, usedKey = "memory.limit_in_bytes", "total_rss"
		}
		for group = path.Clean("/" + group); ; group = path.Dir(group) {
			dir := path.Join("sys/fs/cgroup", controller, group)
			if limit, ok := figure(root, path.Join(dir, limitFile), ""); ok {
				used, _ := figure(root, path.Join(dir, "memory.stat"), usedKey)
				rooms = append(rooms, Room{limit - used, "left to this job or container"})
			}
			if group == "/" {
				break
			}
		}
	}
	return rooms
}

// figure returns the number after a key in a file, or with no key, the file's first.
func figure(root fs.FS, name, key string) (value float64, ok bool) {
	content, _ := fs.ReadFile(root, name)
	for line := range strings.Lines(string(content)) {
		words := strings.Fields(line)
		if key == "" {
			words = append([]string{key}, words...)
		}
		if len(words) > 1 && words[0] == key {
			value, err := strconv.ParseFloat(words[1], 64)
			return value, err == nil
		}
	}
	return 0, false
}
