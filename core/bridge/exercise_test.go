package bridge

import (
	"fmt"
	"strings"
	"testing"
)

func TestAnAttemptIsMarked(t *testing.T) {
	const link = `{"from":"a","to":"b"}`
	with := func(links string) string { return strings.Replace(oneLink, link, link+","+links, 1) }
	worked, design := `{"tolerance":0.05}`, `{"target":0.0625,"links":1}`
	for _, c := range []struct {
		exercise, network string
		u                 float64
		guess, want       string
	}{
		{worked, oneLink, 0.25, "24%", `"correct":true`},
		{worked, oneLink, 0.25, "0.27", "a little too high"},
		{worked, oneLink, 0.25, "0", "Too low, by tenfold"},
		{worked, oneLink, 0.25, "0.75", "looks like the reliability"},
		{worked, oneLink, 0.25, "half", `"code":"input"`},
		{worked, strings.Replace(oneLink, "0.25", "1", 1), 1, "1", "no longer as it was set"},
		{design, strings.Replace(with(link), `"id":"a"`, `"id":"a","x":3`, 1), 0.0625, "", `"correct":true`},
		{design, oneLink, 0.25, "", "4 times the target"},
		{design, with(link + "," + link), 0.015625, "", "2 new links, and the limit is 1"},
		{design, with(`{"from":"a","to":"b","q":0}`), 0, "", "Only new links count"},
		{design, strings.Replace(oneLink, "0.25", "0.01", 1), 0.01, "", "Only new links count"},
	} {
		body := fmt.Sprintf(`{"exercise":%s,"original":%s,"network":%s,"interval":[%g,%[4]g],"trusted":true,"guess":%q}`, c.exercise, oneLink, c.network, c.u, c.guess)
		if m := ask("markExercise", body); !strings.Contains(m.Body, c.want) {
			t.Errorf("%s: got %s, want %s", body, m.Body, c.want)
		}
	}
}
