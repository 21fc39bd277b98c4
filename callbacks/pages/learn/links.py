"""The addresses of steps."""

from inventory_models import Scenario
from inventory_models.analysis.links import write_link
from inventory_models.core.parameters import as_text

from ...lessons.course import Course
from ...lessons.lesson import Lesson, Step


def step_link(lesson: Lesson, step: Step, scenario: Scenario | None = None) -> str:
    start, now = step.setup.scenario.parameters, (scenario or step.setup.scenario).parameters
    moved = {name: as_text(value) for name, value in now.items() if value != start[name]}
    return write_link({"lesson": lesson.id, "step": step.id, **moved})


def neighbours(course: Course, step: Step) -> dict[str, tuple[Lesson, Step]]:
    """The steps "back" and "next", where there are any. They may be in other lessons."""
    order = [(one, part) for one in course.lessons.values() for part in one.steps.values()]
    here = next(index for index, (_, part) in enumerate(order) if part is step)
    places = {"back": here - 1, "next": here + 1}
    return {way: order[place] for way, place in places.items() if 0 <= place < len(order)}
