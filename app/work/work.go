// Package work is what the editor asks of the engine's worker, and what it gets back.
package work

import (
	"github.com/sluice-petri/sluice/engine"
	"github.com/sluice-petri/sluice/engine/figure"
	"github.com/sluice-petri/sluice/engine/petri"
	"github.com/sluice-petri/sluice/engine/snapshot"
)

// A Job is a kind of request.
type Job string

// The jobs, with the fields of Reply that each one fills.
const (
	Open        Job = "open"         // Net, Warnings
	Tidy        Job = "tidy"         // Net
	Export      Job = "export"       // File, Warnings
	Check       Job = "check"        // Info, then Analysis, then Siphons
	Control     Job = "control"      // Supervisor, Net: each better one, then the last
	Compare     Job = "compare"      // for each policy: Row, Supervisor, Net
	Liveness    Job = "liveness"     // Liveness
	Guide       Job = "guide"        // Guidance
	ExportGraph Job = "export-graph" // File
	Reach       Job = "reach"        // Reachability
	Program     Job = "program"      // File
	Snapshot    Job = "snapshot"     // Snapshot, for the one in File

	Share Job = "share" // Fragment

	Structure   Job = "structure"    // Structure, a part at a time
	CheckSiphon Job = "check-siphon" // SiphonCheck
)

// MostDrawnMarkings is the largest marking graph of a snapshot that is sent to be drawn.
const MostDrawnMarkings = 300

// MaxFileBytes is format.MaxBytes, repeated so that the editor need not link every format.
const MaxFileBytes = 128 << 20

// A File is a file's name and content.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data,omitempty"`
}

// A Request is one job.
type Request struct {
	Job Job        `json:"job"`
	Net *petri.Net `json:"net,omitempty"`
	// File is the file to open, or the name of the one to export.
	File     File                  `json:"file,omitzero"`
	Control  engine.ControlOptions `json:"control,omitzero"`
	Position Position              `json:"position,omitzero"`
	Graph    *figure.Graph         `json:"graph,omitempty"`
	// View is what an exported picture shows.
	View figure.View `json:"view,omitzero"`
	// Conditions are what a marking must meet, for Reach.
	Conditions []petri.Limit `json:"conditions,omitempty"`
	// Places is the set that CheckSiphon tests.
	Places []petri.ID `json:"places,omitempty"`
	// Fragment, if set, is a share link's, and holds the data of the file to open.
	Fragment string `json:"fragment,omitempty"`
	// AsDrawn opens a net without laying it out, wherever its nodes are.
	AsDrawn bool `json:"as_drawn,omitempty"`
	// Thorough lifts the time limit that keeps a check or a design prompt.
	Thorough bool `json:"thorough,omitempty"`
}

// A Reply is one of a job's messages. Each result is sent as soon as it is known,
// since cancelling ends the worker.
type Reply struct {
	// Done marks the last reply.
	Done     bool             `json:"done,omitempty"`
	Error    string           `json:"error,omitempty"`
	Progress *engine.Progress `json:"progress,omitempty"`
	Warnings []string         `json:"warnings,omitempty"`

	Guidance   *Guidance             `json:"guidance,omitempty"`
	Net        *petri.Net            `json:"net,omitempty"`
	File       *File                 `json:"file,omitempty"`
	Info       *engine.Info          `json:"info,omitempty"`
	Analysis   *engine.Analysis      `json:"analysis,omitempty"`
	Siphons    *engine.SiphonList    `json:"siphons,omitempty"`
	Supervisor *engine.Supervisor    `json:"supervisor,omitempty"`
	Row        *engine.Row           `json:"row,omitempty"`
	Liveness   *engine.LivenessProof `json:"liveness,omitempty"`
	Snapshot   *snapshot.Report      `json:"snapshot,omitempty"`

	Bitmap Bitmap `json:"bitmap,omitzero"`

	// Fragment is what follows the "#" of a share link.
	Fragment string `json:"fragment,omitempty"`

	Reachability *engine.Reachability `json:"reachability,omitempty"`
	Routes       *Routes              `json:"routes,omitempty"`

	Structure   *engine.StructureReport `json:"structure,omitempty"`
	SiphonCheck *engine.SiphonCheck     `json:"siphon_check,omitempty"`
}

// WithSupervisor puts s into a reply. Its net travels apart, since a report's JSON leaves it out.
func (r Reply) WithSupervisor(s *engine.Supervisor) Reply {
	if s != nil {
		r.Supervisor, r.Net = s, s.Net
	}
	return r
}

// Designed returns the reply's supervisor with its net, or nil.
func (r Reply) Designed() *engine.Supervisor {
	if r.Supervisor != nil {
		r.Supervisor.Net = r.Net
	}
	return r.Supervisor
}

// A Worker runs one job at a time, away from the page.
type Worker interface {
	// Start cancels the running job and begins another.
	Start(request Request, receive func(Reply))
	// Cancel ends the running job. It sends no further reply.
	Cancel()
}
