package decompose

// cache keeps answers under keys that say all that they depend on.
type cache struct {
	tables   map[string]*table
	branches map[string][]*branch
	outcomes map[string][]outcome
	// minima holds the minimisations that were costly, finished or not.
	minima map[string]*minimum
	// joining is used again by each join.
	joining collector
	// size is about the number of words that all this takes.
	size   int
	lastID int64
}

// A cache larger than this starts anew before the next query.
const maxCacheSize = 1 << 22

// entrySize stands for an entry's key, its place in a map and its own fields.
const entrySize = 32

func (c *cache) makeRoom() {
	if c.tables == nil || c.size > maxCacheSize {
		*c = cache{
			tables: map[string]*table{}, branches: map[string][]*branch{},
			outcomes: map[string][]outcome{}, minima: map[string]*minimum{},
		}
	}
}

func (c *cache) keep(id key, t *table) *table {
	c.lastID++
	t.id, c.tables[string(id)] = c.lastID, t
	c.size += entrySize + 3*cap(t.rows) + 4*len(t.origins)
	return t
}
