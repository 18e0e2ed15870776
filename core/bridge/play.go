package bridge

import (
	"cmp"
	"context"
	"errors"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/leading"
	"github.com/netrel/netrel/core/internal/replay"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
)

func init() {
	call.Register("trials", trials)
	call.Register("damage", damage)
	call.Register("leadingTerm", leadingTerm)
}

// trials goes on from a tally, which the page hands back as it got it.
func trials(ctx context.Context, q struct {
	question
	Tally *stats.Tally `json:"tally,omitempty"`
	Count int          `json:"count"`
	// Answer is the interval of a trusted answer.
	Answer *[2]float64 `json:"answer,omitempty"`
}) (*replay.Trials, error) {
	m, err := graph.Compile(&q.Network)
	if err != nil {
		return nil, err
	}
	player, err := newPlayer(ctx, &q.question, m)
	if err != nil {
		return nil, err
	}
	if player == nil {
		return nil, errors.New("every trial would end the same way, since this network is certain to fail or certain not to")
	}
	return player.Trials(ctx, *cmp.Or(q.Tally, &stats.Tally{}), q.Count, q.Answer)
}

// damage returns the state in which all that is certain to fail has, and nothing else.
func damage(_ context.Context, n network.Network) (replay.Sample, error) {
	m, err := graph.Compile(&n)
	if err != nil {
		return replay.Sample{}, err
	}
	var failed []int32
	for e, q := range m.Q {
		if q == 1 {
			failed = append(failed, int32(e))
		}
	}
	return replay.Describe(m, failed), nil
}

func leadingTerm(ctx context.Context, r struct {
	Network       network.Network `json:"network"`
	Unreliability float64         `json:"unreliability"`
}) (reply struct {
	Term *leading.Term `json:"term"`
}, err error) {
	m, err := graph.Compile(&r.Network)
	if err != nil {
		return reply, err
	}
	q := 0.0
	if r.Network.Q != nil {
		q = *r.Network.Q
	}
	reply.Term, err = leading.Find(ctx, m, q, r.Unreliability)
	return reply, err
}
