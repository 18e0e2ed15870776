package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/netrel/netrel/internal/json"
)

func netrel(t *testing.T, stdin, line string) (status int, stdout, stderr string) {
	t.Helper()
	var out, err strings.Builder
	status = execute(&console{t.Context(), strings.NewReader(stdin), &out, &err}, strings.Fields(line))
	return status, out.String(), err.String()
}

func TestCommands(t *testing.T) {
	_, bridge, _ := netrel(t, "", "example bridge")
	for line, wants := range map[string][]string{
		"":                                       {"Usage: netrel <command>"},
		"help":                                   {"Usage: netrel <command>"},
		"help sweep":                             {"Usage: netrel sweep"},
		"sweep - --q 0 --q 1 --samples 10 --csv": {"\n0,auto,0,", "\n1,auto,1,"},
		"methods":                                {"mincut-lar: ", "(link failures only)"},
		"example":                                {"hypercube", "--size 4 (dimensions)"},
		"example ladder --size 2 --q 1%":         {`"q": 0.01`, `"b1"`},
		"estimate -":                             {"2.152 × 10⁻² = 0.02152  exact", "about 1 in 46"},
		"estimate - --q 0.5 --terminals all":     {"0.5625"},
		"estimate - --method paths --path 1,4 --path 2,5":       {"2, which all fail with probability 0.0361", "trusted"},
		"estimate - --method crude --q 1e-9 --samples 1e3":      {"below 3.7 × 10⁻³", "DO NOT TRUST", "--method auto"},
		"estimate - --method blend --alpha 0.75 --samples 100":  {"1 − α          0.25"},
		"estimate - --method crude --samples 9e15 --time 200ms": {"the time was up"},
		"importance -": {"link 1 (A–B)", "0.1062", "no single point of failure"},
		"compare - --methods crude,mincut --samples 1000 --csv":    {"method,unreliability,", "\nauto,0.0215", "\nmincut,0.02"},
		"sweep - --q 0.1,1e-3 --methods mincut-lar --samples 1000": {"0.001  auto", "2.002e-06"},
		"convert - --to dot": {"graph ", " -- "},
	} {
		status, stdout, stderr := netrel(t, bridge, line)
		for _, want := range wants {
			if status != 0 || !strings.Contains(stdout, want) {
				t.Errorf("netrel %s: status %d and no %q in\n%s%s", line, status, want, stdout, stderr)
			}
		}
	}
}

func TestResultHasItsPromisedFields(t *testing.T) {
	_, bridge, _ := netrel(t, "", "example bridge")
	_, stdout, _ := netrel(t, bridge, "estimate - --json")
	var result map[string]any
	if err := json.Unmarshal([]byte(stdout), &result); err != nil {
		t.Fatal(err)
	}
	for field := range strings.FieldsSeq("method kind unreliability interval bounds samples relative_sd seconds sampling_seconds seed stop trusted warnings") {
		if _, ok := result[field]; !ok {
			t.Errorf("there is no %s in %s", field, stdout)
		}
	}
}

func TestBadInputExitsWith2(t *testing.T) {
	const draft = `{"format": "netrel", "version": 1, "nodes": [{"id": "A"}, {"id": "B"}], "links": [{"from": "A", "to": "B"}]}`
	for line, want := range map[string]string{
		"estimate -":                       "--terminals a,b",
		"estimate - --terminals A,B":       "probability with --q",
		"estimate - --terminals A,Z":       `"Z"`,
		"estimate - --q 1.5":               "--q",
		"estimate - --q -0.1":              "--q",
		"estimate - --samples 0":           "whole number",
		"estimate - --precision 5":         "±1%",
		"estimate - --time soon":           "500ms",
		"estimate - --colour":              "unknown flag",
		"estimate - --terminals A B":       "netrel estimate --help",
		"net.csv":                          "netrel --help",
		"sweep - --terminals A,B --q 0,01": "write 0.01",
		"estimate missing.json":            "missing.json",
		"example lattice --size 100000":    "from 2 to 224",
		"serve --dir there-is-no-folder":   "./build.sh",
	} {
		if status, stdout, stderr := netrel(t, draft, line); status != 2 || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("netrel %s: status %d, want 2 and %q in\n%s%s", line, status, want, stdout, stderr)
		}
	}
}

func TestNamesFromAFile(t *testing.T) {
	const file = "from,to,q,from_label\n1,2,0.1,\"Paris, TX\"\n2,3,0.1,Lyon\n"
	for line, want := range map[string]string{
		"importance - --terminals all":              "link 1 (Paris, TX–Lyon)",
		"estimate - --terminals Paris,_TX,3":        "0.19",
		"estimate - --terminals 2,paris,_tx --q .5": "0.5",
	} {
		var out strings.Builder
		args := strings.Fields(line)
		for i := range args {
			args[i] = strings.ReplaceAll(args[i], "_", " ")
		}
		if execute(&console{t.Context(), strings.NewReader(file), &out, &out}, args); !strings.Contains(out.String(), want) {
			t.Errorf("netrel %s: no %q in\n%s", line, want, &out)
		}
	}
}

func TestNotesSayWhatWasNotUsed(t *testing.T) {
	const file = "from,to,q\na,b,0.1\nb,c,\n"
	for _, c := range []struct{ flags, want, unwanted string }{
		{"--q 0.2", "--q replaces", "No probability is given"},
		{"--q 0.2 --alpha 0.5", "--alpha has no effect", "--blend"},
		{"--q 0.2 --method blend --samples 10 --alpha 0.5 --path 1,2", "--path has no effect", "--alpha"},
	} {
		_, _, notes := netrel(t, file, "estimate - --terminals a,c "+c.flags)
		if !strings.Contains(notes, c.want) || strings.Contains(notes, c.unwanted) {
			t.Errorf("%s: want %q and no %q in\n%s", c.flags, c.want, c.unwanted, notes)
		}
	}
}

func TestServeListensOnLoopback(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "netrel.js"), []byte("page"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reader, writer := io.Pipe()
	status := make(chan int)
	go func() {
		status <- execute(&console{ctx, nil, writer, writer}, []string{"serve", "--dir", dir, "--port", "0"})
	}()
	line, _ := bufio.NewReader(reader).ReadString('\n')
	_, address, ok := strings.Cut(line, "http://127.0.0.1:")
	if !ok {
		t.Fatalf("it says %q", line)
	}
	response, err := http.Get("http://127.0.0.1:" + strings.Fields(address)[0] + "netrel.js")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "page" {
		t.Errorf("it served %q", body)
	}
	cancel()
	if got := <-status; got != 0 {
		t.Errorf("it ended with status %d", got)
	}
}

func TestCtrlCEndsAWaitForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, writer := io.Pipe()
	defer writer.Close()
	if status := execute(&console{ctx, silent, io.Discard, io.Discard}, []string{"estimate", "-"}); status != 130 {
		t.Errorf("status %d", status)
	}
}

// broken panics when it is read or written.
type broken struct{ io.ReadWriter }

func TestAPanicReadsAsAnInternalError(t *testing.T) {
	// A file is read in a goroutine of its own.
	for _, line := range []string{"estimate -", "example bridge"} {
		var stderr strings.Builder
		status := execute(&console{t.Context(), broken{}, broken{}, &stderr}, strings.Fields(line))
		if text := stderr.String(); status != 70 || !strings.HasPrefix(text, "netrel: internal error: ") || !strings.Contains(text, "goroutine") {
			t.Errorf("netrel %s: status %d and\n%s", line, status, text)
		}
	}
}

func TestTheVersionIsThatOfThePackage(t *testing.T) {
	var manifest struct{ Version string }
	text, _ := os.ReadFile("../../package.json")
	if err := json.Unmarshal(text, &manifest); err != nil {
		t.Fatal(err)
	}
	if status, stdout, stderr := netrel(t, "", "--version"); status != 0 || !strings.HasPrefix(stdout, "netrel "+manifest.Version+" (") || stderr != "" {
		t.Errorf("status %d and %s%s", status, stdout, stderr)
	}
}
