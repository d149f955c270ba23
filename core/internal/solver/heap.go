package solver

// The atoms of [activity] form a binary heap in which each knows its position.

func (a *activity) insert(id int32) {
	a.heap = append(a.heap, id)
	a.siftUp(int32(len(a.heap) - 1))
}

func (a *activity) place(id, position int32) {
	a.heap[position] = id
	a.atoms[id].position = position
}

func (a *activity) siftUp(position int32) {
	id := a.heap[position]
	score := a.atoms[id].score
	for position > 0 {
		parent := (position - 1) / 2
		if a.atoms[a.heap[parent]].score >= score {
			break
		}
		a.place(a.heap[parent], position)
		position = parent
	}
	a.place(id, position)
}

func (a *activity) pop() int32 {
	top, size := a.heap[0], int32(len(a.heap)-1)
	last := a.heap[size]
	score := a.atoms[last].score
	position := int32(0)
	for child := int32(1); child < size; child = 2*position + 1 {
		if child+1 < size && a.atoms[a.heap[child+1]].score > a.atoms[a.heap[child]].score {
			child++
		}
		if a.atoms[a.heap[child]].score <= score {
			break
		}
		a.place(a.heap[child], position)
		position = child
	}
	a.place(last, position)
	a.heap = a.heap[:size]
	a.atoms[top].position = none
	return top
}
