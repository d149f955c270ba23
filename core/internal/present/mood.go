package present

// mood is the role of a claim in its sentence, which decides the verb and, in
// German, the order of the words.
type mood int

const (
	condition mood = iota
	demand
	recommendation
)

var (
	affirmations = [...]phrase{
		condition: {"%1 is %2", "%1 %2 ist"}, demand: {"%1 must be %2", "%1 muss %2 sein"},
		recommendation: {"%1 should be %2", "%1 sollte %2 sein"},
	}
	denials = [...]phrase{
		condition: {"%1 is not %2", "%1 nicht %2 ist"}, demand: {"%1 must not be %2", "%1 darf nicht %2 sein"},
		recommendation: {"%1 should not be %2", "%1 sollte nicht %2 sein"},
	}
)

func (s speaker) word(c claim, m mood) string {
	switch c.form {
	case simple:
		if c.denied {
			return s.say(denials[m], c.subject, c.predicate)
		}
		if c.caps && m == demand {
			return s.say(phrase{"%1 must be %2", "%1 darf %2 sein"}, c.subject, c.predicate)
		}
		return s.say(affirmations[m], c.subject, c.predicate)
	case ifThen:
		if m == condition {
			return s.word(joined(either, c.parts[0].not(), c.parts[1]), m)
		}
		return s.say(phrase{"if %1, %2", "wenn %1, gilt: %2"}, s.word(c.parts[0], condition), s.word(c.parts[1], m))
	case exactlyIf:
		return s.say(phrase{"%1 if, and only if, %2", "%1, wenn %2, und nur dann"}, s.nested(c.parts[0], m), s.nested(c.parts[1], condition))
	case always:
		return s.say(phrase{"%1 in every case", "%1 (in jedem Fall)"}, s.nested(c.parts[0], m))
	case sometimes:
		return s.say(phrase{"%1 in at least one case", "%1 (in mindestens einem Fall)"}, s.nested(c.parts[0], m))
	case both, either:
	}
	return s.junction(c, m)
}

// junction words a conjunction or a disjunction. Neighbours with the same
// subject share it: "Height must be at least 4 m and at most 5 m".
func (s speaker) junction(c claim, m mood) string {
	last := andWord
	if c.form == either {
		last = orWord
	}
	var merged []claim
	for _, part := range c.parts {
		if n := len(merged) - 1; n >= 0 && part.affirms() && merged[n].affirms() && merged[n].subject == part.subject {
			merged[n].predicate, merged[n].caps = s.say(last, merged[n].predicate, part.predicate), false
		} else {
			merged = append(merged, part)
		}
	}
	words := make([]string, len(merged))
	for i, part := range merged {
		words[i] = s.nested(part, m)
	}
	return s.list(words, last)
}

func (c claim) affirms() bool { return c.form == simple && !c.denied }

// nested words a claim inside another, in brackets where its reach is unclear.
func (s speaker) nested(c claim, m mood) string {
	if len(c.parts) > 1 {
		return "(" + s.word(c, m) + ")"
	}
	return s.word(c, m)
}
