package format

import (
	"reflect"
	"strings"
	"testing"
)

func TestMeanings(t *testing.T) {
	one := func(names, values string) string { return "from;to;" + names + "\na;b;" + values + "\n" }
	checkReadings(t, []reading{
		{"q", one("Failure Probability (q)", "1"), "a-b:1", "probability"},
		{"p_fail", one("p_fail", "1E-4"), "a-b:0.0001", "probability"},
		{"p", one("p", "0.999999999999999999"), "a-b:1e-18", "probability"},
		{"percent", one("Link availability (%)", "99,9"), "a-b:0.001", "probability"},
		{"rate", one("failureRate", "0.5"), "a-b:0.393469", "probability"},
		{"times", one("MTBF;MTTR", "999;1"), "a-b:0.001", "probability"},
		{"times in units", one("mtbf_years;Mean time to repair (h)", "1;40"), "a-b:0.00454545", "probability"},
		{"q and p agree", one("q;p", "0.1;0.9"), "a-b:0.1", "probability"},
		{"q and p differ", one("q;p", "0.1;0.5"), "a-b", "conflict"},
		{"weight", one("weight", "0.1"), "a-b", "unused-columns"},
		{"probability of what", one("probability", "0.1"), "a-b", "unused-columns"},
		{"hours a year", one("unavailability (h/year)", "0.876"), "a-b:0.0001", "probability"},
		{"MTBF alone", one("mtbf", "1000"), "a-b", "unused-columns"},
		{"rate with a repair time", one("failure rate;repair time", "0.1;4"), "a-b", "unused-columns"},
		{"time down is not time up", one("down time;repair time", "4;3"), "a-b", "unused-columns"},
		{"times in words", one("mean time between failures;mean down time", "999;1"), "a-b:0.001", "probability"},
		{"rate with a rate of repair", one("lambda;mu", "0.001;0.999"), "a-b:0.001", "probability"},
		{"rate a year", one("failure rate (1/yr)", "0.5"), "a-b:0.393469", "probability"},
		{"rate with a cost of repair", one("lambda;repair cost", "0.5;7"), "a-b:0.393469", "probability"},
		{"times that are rates", one("MTBF (1/h);MTTR (h)", "0.001;4"), "a-b", "unused-columns"},
		{"per mille", one("q (‰)", "2"), "a-b:0.002", "probability"},
		{"time in percent", one("mtbf (%);mttr", "99;1"), "a-b", "unused-columns"},
		{"of an end", one("from_q;to_q", "0.1;0.2"), "a-b | a:0.1 b:0.2", "probability"},
		{"data rate", one("rate", "10 Mbps"), "a-b", "unused-columns"},
		{"megawatts", "from,to,P\na,b,40\nb,c,75\n", "a-b b-c", "unused-columns"},
		{"gap", "from,to,q\na,b,0.1\nb,c,n/a\n", "a-b:0.1 b-c", "missing-probability"},
	})
}

func TestOptions(t *testing.T) {
	const two, bare = "from,to,weight,q\na,b,0.9,0.2\n", "a b 0.9\n"
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{two, Options{Column: "Weight", Meaning: "availability"}, "a-b:0.1"},
		{two, Options{Column: "weight", Meaning: "ignore"}, "a-b:0.2"},
		{two, Options{Column: "", Meaning: "ignore"}, "a-b"},
		{two, Options{Column: "", Meaning: "availability"}, "a-b:0.8"},
		{two, Options{Column: "weight", Meaning: ""}, "say what"},
		{two, Options{Column: "cost", Meaning: "q"}, `they have "weight", "q"`},
		{two, Options{Column: "", Meaning: "odds"}, "is not q, availability, rate or ignore"},
		{"from,to,loss\n,,%\na,b,2\n", Options{Column: "loss", Meaning: "q"}, "a-b:0.02"},
		{"from,to,q\n,,h\na,b,0.5\n", Options{Column: "", Meaning: "q"}, "is a time"},
		{bare, Options{Column: "", Meaning: "q"}, "a-b:0.9"},
		{bare, Options{Column: "3", Meaning: "availability"}, "a-b:0.1"},
		{"a b 7\n", Options{Column: "", Meaning: "q"}, "line 1: column 3: 7 is not a probability"},
		{"a b 0.1 0.2\n", Options{Column: "", Meaning: "q"}, "choose the column"},
		{"0 .9\n.9 0\n", Options{Column: "", Meaning: "availability"}, "1-2:0.1"},
		{"from,to,q,mtbf,mttr\na,b,0.5,9,1\n", Options{Column: "mtbf", Meaning: ""}, "a-b:0.1"},
		{`{"format": "netrel"}`, Options{Column: "", Meaning: "availability"}, "no column to choose"},
	} {
		got, err := Read([]byte(c.text), "", c.o)
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && describe(got.Network) != c.want {
			t.Errorf("%q with %v: got %+v, %v; want %q", c.text, c.o, got, err, c.want)
		}
	}
}

func TestColumns(t *testing.T) {
	got := mustRead(t, "id,from,to,km,owner,p\n1,a,b,5,x,0.9\n2,b,c,5,y,0.8\n").Columns
	want := []Column{{"km", []string{"5"}, ""}, {"p", []string{"0.9", "0.8"}, "availability"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
