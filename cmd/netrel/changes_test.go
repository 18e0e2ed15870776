package main

import (
	"strings"
	"testing"
)

func TestFlagsChangeTheNetwork(t *testing.T) {
	const table = "from,to\na,b\nb,c\n"
	const spans = `{"format": "netrel", "version": 2, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "terminals": ["a", "c"],
		"links": [{"from": "a", "to": "b", "length": 365}, {"from": "b", "to": "c"}]}`
	for _, c := range []struct {
		stdin, line string
		status      int
		want        string
	}{
		{table, "convert - --terminals c,a --capacity 3 --demand 2", 0, `"demand":2`},
		{table, "convert - --capacity 3", 0, "add --demand"},
		{table, "estimate - --demand 2", 2, "--terminals a,b"},
		{table, "estimate - --criterion flow --q 0.1", 2, "hint: give --terminals and --demand"},
		{table, "estimate - --cut-rate 2 --repair 12h", 2, "a cut rate needs lengths"},
		{spans, "estimate - --cut-rate 2 --repair 0.5days --q 0", 0, "0.000999"},
		{spans, "estimate - --cut-rate 2 --repair 12", 2, "for 1 of 2 links there is no length"},
		{spans, "estimate - --cut-rate 2 --repair 12m", 2, "is not a time"},
	} {
		status, stdout, stderr := netrel(t, c.stdin, c.line)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("netrel %s: status %d and no %q in\n%s%s", c.line, status, c.want, stdout, stderr)
		}
	}
}
