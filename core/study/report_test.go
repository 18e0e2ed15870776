package study

import (
	"encoding/base64"
	"regexp"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
)

func TestAReportHasEveryPartAndItsOwnNetwork(t *testing.T) {
	n := must(example.New("backbone", 0))
	page := string(must(Report(t.Context(), n, Brief{Choices: Choices{Budget: new(500.0)}, Notes: []string{"A note."}}, Options{Seed: 7})))
	worst := must(FindSites(t.Context(), n, nil, Options{})).Table(n, 1).Rows[0]
	for _, want := range []string{
		"<h2>Question", "Availability 99.", "minutes a year", "An outage comes", "<svg", "<td>" + worst[0] + "</td>\n<td>" + worst[1], "<h2>Weak points",
		"The best set", "per 1,000 km", "taken as perfect", "A note.", "--budget=500 --seed=7",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	file := must(base64.StdEncoding.DecodeString(regexp.MustCompile(`base64,([^"]+)`).FindStringSubmatch(page)[1]))
	if got := solve(must(format.Read(file, "", format.Options{})).Network); got != solve(n) {
		t.Errorf("its network gives %g, want %g", got, solve(n))
	}
}

func TestTextInAReportStaysText(t *testing.T) {
	const hostile = `<q x="'>&$(q)`
	n := &network.Network{
		Name: hostile, Q: new(0.1), Terminals: []string{hostile, "c"},
		Nodes:  []network.Node{{ID: hostile}, {ID: "b", Label: hostile + "b"}, {ID: "c"}},
		Links:  []network.Link{{ID: hostile, From: hostile, To: "b"}, {From: "b", To: "c"}, {ID: hostile + "2", From: "b", To: "c"}},
		Groups: []network.Group{{Name: hostile, Q: new(0.01), Links: []string{hostile}}},
	}
	brief := Brief{From: []string{hostile}, OutOfService: OutOfService{Links: []string{hostile + "2"}}, Notes: []string{hostile}}
	page := string(must(Report(t.Context(), n, brief, Options{})))
	if strings.Contains(page, "<q") || strings.Contains(page, "&$") || strings.Count(page, escape(hostile)) < 10 {
		t.Errorf("got %s", page)
	}
	if want := escape(`--from='<q x="'\''>&$(q)'`); !strings.Contains(page, want) {
		t.Errorf("the command lacks %s", want)
	}
}

func TestReportsUnderTheOtherCriteria(t *testing.T) {
	for name, want := range map[string]string{"one-way": "cannot reach", "bottleneck": "Supplies and demands are left out", "bridge-levels": "cannot all be met"} {
		if page, err := Report(t.Context(), must(example.New(name, 0)), Brief{}, Options{}); err != nil || !strings.Contains(string(page), want) {
			t.Errorf("%s: got %v, or no %q", name, err, want)
		}
	}
}
