package server

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/brace-fem/brace/internal/text"
)

var (
	//go:embed live.html
	liveMarkup string
	//go:embed live.css
	liveStyle string
	//go:embed live.js
	liveScript string
)

// longestWait ends a request for news before any timeout does.
const longestWait = 20 * time.Second

// routes answers a fixed list of requests. None of them names a file.
func routes(s *session) http.Handler {
	// A browser hashes the text with its line ends made plain, and a checkout may have changed them.
	style, script := strings.ReplaceAll(liveStyle, "\r", ""), strings.ReplaceAll(liveScript, "\r", "")
	page := strings.NewReplacer("{style}", style, "{script}", script).Replace(liveMarkup)
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; img-src data:; connect-src 'self'; frame-src 'self'; "+
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'", hashSource(script), hashSource(style))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		number := func(name string) int {
			n, _ := strconv.Atoi(r.URL.Query().Get(name)) // nothing is numbered 0
			return n
		}
		switch r.Method + " " + r.URL.Path {
		case "GET /":
			sendPage(w, policy, []byte(page))
		case "GET /state":
			ctx, stop := context.WithTimeout(r.Context(), longestWait)
			defer stop()
			sendState(w, s.await(ctx, number("after")))
		case "GET /report":
			sendReport(w, s.page(number("number")))
		case "POST /sliders":
			act(w, r, s.slide)
		case "POST /write":
			act(w, r, s.write)
		default:
			http.Error(w, "there is no such page; open the address that brace serve printed", http.StatusNotFound)
		}
	})
}

func hashSource(code string) string {
	sum := sha256.Sum256([]byte(code))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func sendPage(w http.ResponseWriter, policy string, page []byte) {
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(page) // a reader who has gone needs no telling
}

func sendReport(w http.ResponseWriter, page []byte) {
	if page == nil {
		http.Error(w, "a newer report has taken this one's place; go back to the live page", http.StatusNotFound)
		return
	}
	// The report states its own policy, ahead of any user's text. Only a header can say who may frame it.
	_, policy, _ := bytes.Cut(page, []byte(`"Content-Security-Policy" content="`))
	policy, _, _ = bytes.Cut(policy, []byte(`"`))
	sendPage(w, string(policy)+"; base-uri 'none'; form-action 'none'; frame-ancestors 'self'", page)
}

func sendState(w http.ResponseWriter, now state) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(now) // as in sendPage
}

// act does what the page asks, and answers with the state that follows.
func act(w http.ResponseWriter, r *http.Request, do func(order) (state, error)) {
	var asked order
	body, err := io.ReadAll(r.Body)
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		http.Error(w, "the request is over the limit of "+text.Size(mostBodyBytes)+"; use fewer sliders", http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil || json.Unmarshal(body, &asked) != nil {
		http.Error(w, "the request cannot be read; load the page again", http.StatusBadRequest)
		return
	}
	switch now, err := do(asked); {
	case errors.Is(err, errEdited):
		http.Error(w, err.Error(), http.StatusConflict)
	case err != nil:
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
	default:
		sendState(w, now)
	}
}
