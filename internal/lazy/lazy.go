// Package lazy puts off work that most commands never need, so that the program starts sooner.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp compiles a pattern when it is first used. The function is safe for concurrent use.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
