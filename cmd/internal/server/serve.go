// Package server shows a scenario's report as a live page, to its owner alone.
package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"os/exec"
	"runtime"
	"strconv"
	"sync"
	"time"

	"github.com/brace-fem/brace/cmd/internal/job"
)

// Serve is the job of brace serve. It ends when its context does.
type Serve struct {
	File    string
	Port    int // 0 for any that is free
	Browser bool
	Threads int
	Version string // of the program
}

// Do does the job.
func (s *Serve) Do(ctx context.Context, c *job.Console) error {
	if s.Port > 65535 {
		return job.UsageError("--port must be at most 65535")
	}
	live, err := newSession(s)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp4", "127.0.0.1:"+strconv.Itoa(s.Port))
	if err != nil {
		return fmt.Errorf("%w; give another --port, or leave it out to take a free one", err)
	}
	ctx, stop := context.WithCancel(ctx)
	var group sync.WaitGroup
	defer group.Wait()
	defer stop()
	g := newGuard(listener.Addr().String(), routes(live))
	server := &http.Server{
		Handler: g, MaxHeaderBytes: mostHeaderBytes, DisableGeneralOptionsHandler: true,
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: time.Minute, WriteTimeout: time.Minute,
		BaseContext: func(net.Listener) context.Context { return ctx },
		ErrorLog:    log.New(io.Discard, "", 0),
	}
	fmt.Fprintf(c.Out, "%s\n", g.address(g.key))
	fmt.Fprintf(c.Err, "Showing %s at that address, which lets whoever has it change the file. Ctrl-C stops.\n", s.File)
	if s.Browser {
		if err := openPage(g.address(g.ticket)); err != nil {
			fmt.Fprintf(c.Err, "No browser could be started (%v); open the address in one.\n", err)
		}
	}
	group.Go(func() { live.watch(ctx) })
	group.Go(func() { live.work(ctx) })
	group.Go(func() {
		<-ctx.Done()
		server.Close()
		live.close()
	})
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return job.End(job.Failed, err)
	}
	return ctx.Err()
}

func openPage(address string) error {
	command := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "darwin":
		command = exec.Command("open", address)
	case "windows":
		command = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	if err := command.Start(); err != nil {
		return err
	}
	go command.Wait() //nolint:errcheck // the address has been printed
	return nil
}
