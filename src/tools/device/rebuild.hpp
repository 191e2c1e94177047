// Compiles a directory's sources as one dialect, and compares the result with its tables.
#pragma once

#include "compile/trial.hpp"
#include "device/verify.hpp"

namespace ditfont::device {

/// Notes that a table's source has that error. `mounted` names the font, if the table is DESC.out.
void add_source_error(TableReport& report, const fault::Fault& error,
                      std::string_view mounted = {});

/// Notes, once, that a table is sound only as --faithful reads its sources.
void note_faithful(TableReport& report);

class Rebuild {
public:
    /// `desc` is null if there is no sound DESC.out.
    Rebuild(const model::Device& device, const StoredDevice& sources, const model::Target& target,
            const table::DeviceTable* desc, const directory::Tables& tables);

    /// A font with no source gets Verdict::no_source, and so does a DESC.out that mounts one and
    /// has no fault.
    Verification compare();

private:
    struct Flags {
        bool wide = false;
        model::Reading reading = model::Reading::plain;
        auto operator<=>(const Flags&) const = default;
    };
    /// The sources, compiled with one choice of flags.
    struct Build {
        std::unique_ptr<compile::Compiler> compiler;
        std::optional<fault::Fault> desc_error;
        std::map<std::string, std::optional<fault::Fault>> font_errors;
    };
    struct Command;
    using ClassicBytes = std::map<std::string, std::string>; ///< By font.

    [[nodiscard]] std::unique_ptr<compile::Compiler>
    new_compiler(Flags flags, fault::Diagnostics& diagnostics) const;
    Build& build(Flags flags);
    [[nodiscard]] bool has_source(const std::string& name) const;
    /// Null if the font has no source, or an error.
    const emit::FontImage* image(const std::string& name, Flags flags);
    ClassicBytes replay(const Command& command);
    ClassicBytes replay_likeliest_command();
    void compare_with_source(TableReport& report, const std::string& name,
                             const table::FontView& view, std::optional<std::size_t> mounted_index,
                             Flags flags);
    void compare_add(TableReport& report, const std::string& name, const directory::FontFile& file,
                     Flags flags);
    TableReport compare_font(const std::string& name, const directory::FontFile& file);
    [[nodiscard]] bool gives_desc(model::Reading reading) const;

    TableReport compare_desc();

    model::Device device_;
    const StoredDevice& sources_;
    model::Target target_;
    const table::DeviceTable* desc_;
    const directory::Tables& tables_;
    std::map<Flags, Build> builds_;
    std::set<std::string> faithful_fonts_; ///< Those whose tables only --faithful gives.
};

} // namespace ditfont::device
