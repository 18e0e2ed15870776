package bridge

import (
	"context"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
	"github.com/netrel/netrel/core/study"
)

func init() {
	call.RegisterWithProgress("sites", sites)
	call.RegisterWithProgress("pairs", pairs)
	call.RegisterWithProgress("improve", improve)
	call.RegisterWithProgress("whatIf", whatIf)
	call.RegisterWithProgress("maintenance", maintenance)
	call.RegisterWithProgress("report", report)
	call.Register("outages", outages)
	call.Register("readCandidates", readCandidates)
}

// studyRequest is what every call of package study starts from.
type studyRequest struct {
	Network network.Network `json:"network"`
	Options study.Options   `json:"options"`
}

// SetDefaults gives the seed that the command line starts from.
func (r *studyRequest) SetDefaults() { r.Options.Seed = 1 }

func (r *studyRequest) options(update func(study.Progress)) study.Options {
	r.Options.OnProgress = update
	return r.Options
}

func sites(ctx context.Context, r struct {
	studyRequest
	From []string `json:"from,omitempty"`
}, update func(study.Progress)) (*study.Sites, error) {
	return study.FindSites(ctx, &r.Network, r.From, r.options(update))
}

func pairs(ctx context.Context, r struct {
	studyRequest
	Among []string `json:"among,omitempty"`
}, update func(study.Progress)) (*study.Pairs, error) {
	return study.FindPairs(ctx, &r.Network, r.Among, r.options(update))
}

func improve(ctx context.Context, r struct {
	studyRequest
	study.Choices
}, update func(study.Progress)) (*study.Improvements, error) {
	return study.FindImprovements(ctx, &r.Network, r.Choices, r.options(update))
}

type candidateFile struct {
	Candidates []study.Candidate `json:"candidates"`
	Notices    []format.Notice   `json:"notices"`
}

func readCandidates(_ context.Context, r struct {
	Data    []byte         `json:"base64"`
	Name    string         `json:"name"`
	Options format.Options `json:"options,omitzero"`
}) (*candidateFile, error) {
	candidates, notices, err := study.ReadCandidates(r.Data, r.Name, r.Options)
	return &candidateFile{candidates, notices}, err
}

func whatIf(ctx context.Context, r struct {
	studyRequest
	study.OutOfService
}, update func(study.Progress)) (*study.WhatIf, error) {
	return study.FindWhatIf(ctx, &r.Network, r.OutOfService, r.options(update))
}

func maintenance(ctx context.Context, r studyRequest, update func(study.Progress)) (*study.Maintenance, error) {
	return study.FindMaintenance(ctx, &r.Network, r.options(update))
}

func report(ctx context.Context, r struct {
	studyRequest
	study.Brief
}, update func(study.Progress)) (string, error) {
	page, err := study.Report(ctx, &r.Network, r.Brief, r.options(update))
	return string(page), err
}

func outages(ctx context.Context, r struct {
	studyRequest
	RepairHours float64 `json:"repair_hours,omitempty"`
}) (*study.Outages, error) {
	return study.FindOutages(ctx, &r.Network, r.RepairHours, run.WeakPointOptions{Seed: r.Options.Seed})
}
