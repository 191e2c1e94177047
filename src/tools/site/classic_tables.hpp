// The tables of the fonts that are added to a classic device, or removed from it.
#pragma once

#include "device/agreement.hpp"
#include "device/look_up.hpp"
#include "site/changes.hpp"

namespace ditfont::site {

/// Every method may throw Error or SourceErrors.
class ClassicTables {
public:
    /// Both must outlive it.
    ClassicTables(const device::StoredDevice& stored, Changes& changes);

    /// The layout that a new table gets.
    [[nodiscard]] const model::Target& target() const { return target_; }

    /// Call it for each font that has been taken up, before its files are given. makedev may have
    /// compiled the font again, with other padding, and that table is still add's.
    void take_up(const std::string& font);
    /// Gives each font its table, and makes DESC.out anew if it mounts one. A font maps to its new
    /// source, or to nothing if that stays as it is.
    void add(const std::map<std::string, std::optional<std::string>>& fonts);
    /// Refuses a font that DESC mounts, unless the one that it replaced comes back.
    void remove(const std::vector<std::string>& fonts);

private:
    [[nodiscard]] bool is_mounted(const std::string& font) const;
    bool gives_table(const std::string& font);
    bool gives_mounted_copy(const std::string& font);
    std::vector<write::Output> compile(const std::vector<std::string>& fonts,
                                       const compile::SourceTexts& sources, bool with_desc);

    const device::StoredDevice& stored_;
    Changes& changes_;
    std::optional<model::Device> desc_; ///< As its source has it.
    model::Target target_;
    std::optional<device::Agreement> agreement_; ///< If there is a DESC.out.
};

/// Throws the error for a font that troff needs at its start.
[[noreturn]] void refuse_mounted(const std::string& source);

} // namespace ditfont::site
