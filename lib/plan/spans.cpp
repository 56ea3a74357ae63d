#include "plan/spans.hpp"

namespace lcdfb::plan {

// The cost of jumping over a gap depends only on its two ends, so each gap can be decided alone.
void plan_spans(Changes changes, const SpanModel& model, Plan& plan)
{
    plan.clear();
    RamAddress cursor;
    Duration total{};
    for (int row = 0; row < std::ssize(changes); ++row) {
        pixel::Rect span{.y = row, .height = 1};
        changes[row].for_each_run([&](int begin, int end) {
            const Duration jump = model.jump(cursor, {row, begin});
            const Duration bridge = (begin - span.right()) * model.unit;
            if (span.empty() || jump < bridge) {
                if (!span.empty())
                    plan.regions.push_back(span);
                span.x = begin;
                total += jump;
            } else {
                total += bridge;
            }
            span.width = end - span.x;
            total += (end - begin) * model.unit;
            cursor = model.after(span);
        });
        if (!span.empty())
            plan.regions.push_back(span);
    }
    plan.cost = total;

    if (model.addressing == Addressing::by_nibble) {
        plan.bring_neighbours_together([&](const pixel::Rect& from, const pixel::Rect& to) {
            return model.jump(model.after(from), {to.y, to.x});
        });
    }
}

} // namespace lcdfb::plan
