#pragma once

#include "kernel/gpio_chip.hpp"

#include <map>
#include <stdexcept>

namespace lcdfb::doctor {

using LineTable = std::map<unsigned, port::GpioLineInfo>;

/// A chip that may be looked at, and no more.
class FakeChip final : public port::GpioChip {
public:
    FakeChip(std::string label, LineTable lines)
        : label_(std::move(label)), lines_(std::move(lines))
    {
    }

    std::string label() const override { return label_; }
    unsigned line_count() const override { return 58; }
    port::GpioLineInfo line(unsigned offset) const override
    {
        return lines_.contains(offset) ? lines_.at(offset) : port::GpioLineInfo{};
    }
    std::unique_ptr<port::GpioRequest> request(std::span<const port::Output> /*outputs*/) override
    {
        throw std::logic_error("no line may be claimed");
    }
    std::unique_ptr<port::GpioInput> request_input(unsigned /*offset*/) override
    {
        throw std::logic_error("no line may be claimed");
    }

private:
    std::string label_;
    LineTable lines_;
};

} // namespace lcdfb::doctor
