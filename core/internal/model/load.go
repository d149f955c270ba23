package model

import (
	"cmp"
	"sort"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// loader holds the state of one load. It reads on after a fault, leaving out
// what is faulty, until it is halted by a limit.
type loader struct {
	model *Model
	pause func()

	diagnostics  []protocol.Diagnostic
	errors       int
	halted       bool
	items, terms int
	rows, cells  int
	tableValues  int
	// booked sums the amounts of all bookings, each a multiple of bookedUnit.
	booked, bookedUnit expr.Number
	recordMentions     bool
	mentions           []Mention

	// later holds the work on expressions, which waits until all names are known.
	later       []func()
	definitions map[*Variable]*definition
	// waiting counts the definitions that are being compiled, each for the sake of
	// the one before, and height sums the heights of their trees.
	waiting, height int
	circles         circles
	graph           *graph
	// variables and cards hold the variable or the cardinality that a reference
	// reads, if it reads one.
	variables map[*expr.Reference]*Variable
	cards     map[*expr.Reference]*Domain
	// awkward lists the declared names and attributes that expressions write in backticks.
	awkward []string
}

// Load reads the text of a model, in any encoding that [text.Decode] knows. The
// model is nil if any diagnostic is an error. Pause, if not nil, is called often.
func Load(data []byte, pause func()) (*Model, []protocol.Diagnostic) {
	l := newLoader(pause)
	l.load(data)
	if l.errors > 0 {
		return nil, l.diagnostics
	}
	return l.model, l.diagnostics
}

// Mention is a place where a model names one of its declarations.
type Mention struct {
	// Source is a JSON string, and Span the stretch of its text that holds the
	// name, with its backticks. If InKey, the name is the whole key of Source.
	Source *jsontree.Value
	Span   expr.Span
	InKey  bool
	// InExpression tells that the name is written as [expr.QuoteName] has it.
	InExpression bool
	// Declaration is the JSON of what is named. A label in a meta-path has one
	// mention for each edge of that name, and a setup's "by" one for each activity.
	Declaration *jsontree.Value
}

// Inspect is [Load] for editors. It lists the mentions, and returns as much of a
// faulty model as could be read: there Root, an edge's To, a formula or its Body
// may be nil, and a type unknown. The model is nil only if the text is no JSON object.
func Inspect(data []byte, pause func()) (*Model, []Mention, []protocol.Diagnostic) {
	l := newLoader(pause)
	l.recordMentions = true
	l.load(data)
	return l.model, l.mentions, l.diagnostics
}

func newLoader(pause func()) *loader {
	if pause == nil {
		pause = func() {}
	}
	return &loader{pause: pause, definitions: map[*Variable]*definition{},
		variables: map[*expr.Reference]*Variable{}, cards: map[*expr.Reference]*Domain{}}
}

func (l *loader) load(data []byte) {
	if root := l.parse(data); root != nil && l.readVersion(root) {
		l.readModel(root)
		l.graph = newGraph(l)
		l.checkGraph()
		for _, work := range l.later {
			if l.pause(); !l.halted {
				work()
			}
		}
		l.checkCircles()
		l.readPresentation()
		l.finish()
	}
	sort.SliceStable(l.diagnostics, func(i, j int) bool {
		a, b := &l.diagnostics[i], &l.diagnostics[j]
		return cmp.Or(a.Line-b.Line, a.Column-b.Column) < 0
	})
}

// finish does what needs a model with no errors.
func (l *loader) finish() {
	if l.errors > 0 {
		return
	}
	soft := l.model.SoftRules
	sort.Slice(soft, func(i, j int) bool { return soft[i].Source.Start < soft[j].Source.Start })
	l.model.startTimeline()
	l.warnOfFractions()
	l.warnOfHiddenPrices()
}

var fileStart = protocol.Place{Line: 1, Column: 1}

func (l *loader) parse(data []byte) *jsontree.Value {
	if len(data) > MaxFileSize {
		l.add(protocol.Diagnostic{Severity: severityError, Place: fileStart,
			Message: "the file is larger than the limit of " + strconv.Itoa(MaxFileSize>>20) + " MiB"})
		return nil
	}
	source, encoding := text.Decode(data)
	if encoding == text.Windows1252 {
		l.add(protocol.Diagnostic{Severity: severityWarning, Place: fileStart,
			Message: "the file is not UTF-8 and was read as Windows-1252; save it as UTF-8"})
	}
	root, faults := jsontree.Parse(source, l.pause)
	for _, fault := range faults {
		l.add(fault)
	}
	if at := strings.Index(source, "\ufffd"); at >= 0 && root != nil {
		l.add(root.Fault(at, at+len("\ufffd"), "a character was lost here to a wrong encoding; type it again and save the file as UTF-8"))
	}
	return root
}

// readVersion reports whether the rest is worth reading.
func (l *loader) readVersion(root *jsontree.Value) bool {
	if !l.is(root, jsontree.Object, "a model") {
		return false
	}
	version := root.Get("prodproc")
	if version == nil {
		l.add(root.Fault(root.Start, root.Start+1, `a model starts with its version; add "prodproc": 1`))
		return root.Get("product") != nil
	}
	n, ok := l.number(version)
	switch {
	case ok && n.Compare(expr.Int(Version)) > 0:
		l.errorAt(version, "this model is in version "+n.String()+" of the format, and this release reads version "+
			strconv.Itoa(Version)+"; it needs a newer ProdProc", "")
		return false
	case ok && n != expr.Int(Version):
		l.errorAt(version, "there is no version "+n.String()+" of the format; write 1", "1")
	}
	return true
}

func (l *loader) readModel(root *jsontree.Value) {
	m := &Model{nodes: map[string]*Node{}, spellings: map[string]string{}, lists: map[string]*List{}, grids: map[string]*Grid{}}
	l.model = m
	f := l.object(root, modelKeys)
	m.Named = l.named(root, f)
	m.Name, _ = l.string(f.get("name"))
	m.Currency, _ = l.string(f.get("currency"))
	l.readLists(f.get("lists"))
	l.readGrids(f.get("grids"))
	l.readProduct(l.required(root, f, "product"))
	l.readProcess(f.get("process"), f.get("calendar"))
	l.readRules(f.get("coupling"), site{seesProcess: true}, &m.Coupling)
	l.readCharges(f.get("charges"))
}

// Objective compiles an expression that has one number for its value. It is
// scoped as the coupling is, and may also name the root's own variables and
// edges. The diagnostics place their faults within source.
func (m *Model) Objective(source string) (*Formula, []protocol.Diagnostic) {
	l := newLoader(nil)
	l.model = m
	l.graph = newGraph(l)
	formula := &Formula{Text: strings.ToValidUTF8(source, "\ufffd"), Place: fileStart}
	c := l.newCompiler(formula, site{seesProcess: true, isObjective: true})
	c.compile(c.parse(), expr.Numeric, true)
	if l.errors > 0 {
		return nil, l.diagnostics
	}
	return formula, l.diagnostics
}
