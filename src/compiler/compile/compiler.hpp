// A device's sources to its tables, in memory.
//
// The order of a run matters, since each font inherits header bytes from the one before it. Mounted
// fonts come first, and then the fonts that were named. Nothing here writes a file.
#pragma once

#include "emit/emitter.hpp"
#include "syntax/parser.hpp"
#include "troff/choice.hpp"
#include "write/writer.hpp"

#include <functional>

namespace ditfont::compile {

/// Gives the bytes of the source with that path. Throws FileError.
using SourceReader = std::function<std::string(const std::string&)>;

/// Gives the path of a font's source that the device's directory lacks; empty if it is nowhere.
using SourceFinder = std::function<std::string(const std::string& name)>;

/// Reads and parses the DESC at `path`. Nothing, and an error, if it is not there or not text.
std::optional<model::Device> read_desc(const std::string& path, fault::Diagnostics& diagnostics,
                                       model::Reading reading = model::Reading::plain);

/// Whether a run compiles DESC and its mounted fonts, besides the fonts that it names.
enum class Scope : bool { named_fonts, with_desc };

/// Sources in memory, by file name.
using SourceTexts = std::map<std::string, std::string, std::less<>>;

/// What `makedev [DESC] FONTS` writes for sources in memory, which must include DESC.
std::vector<write::Output> compile_texts(const SourceTexts& texts, Scope scope,
                                         const std::vector<std::string>& fonts,
                                         fault::Diagnostics& diagnostics);

/// Compiles fonts against one device, each at most once.
class Compiler {
public:
    /// With no `reader`, sources are files.
    Compiler(model::Device device, std::string directory, model::Target flags,
             fault::Diagnostics& diagnostics, SourceReader reader = {});
    Compiler(const Compiler&) = delete;
    Compiler& operator=(const Compiler&) = delete;

    void look_elsewhere(SourceFinder finder) { finder_ = std::move(finder); }

    [[nodiscard]] const model::Device& device() const { return device_; }
    [[nodiscard]] const std::string& directory() const { return directory_; }
    [[nodiscard]] const emit::DeviceContext& context() const { return context_; }
    [[nodiscard]] const codeset::Codeset* codeset() const { return codeset_.get(); }
    /// False for a groff device without --wide, where each font would only repeat the error.
    [[nodiscard]] bool can_compile() const { return !context_.groff || context_.target.wide; }

    /// What these sources show of their troff. It reads fonts through this compiler.
    [[nodiscard]] troff::Evidence evidence() const;
    /// The troff that the sources are for. The first call may read the mounted fonts.
    [[nodiscard]] const troff::Choice& troff() const;
    /// For a caller that knows more than the sources show.
    void set_troff(troff::Choice choice) { troff_ = std::move(choice); }

    /// Nothing, and an error, if the source cannot be read or is not text. `reading` adds
    /// --faithful for this one font.
    std::optional<model::Font> parse(const std::string& name, fault::Diagnostics& diagnostics,
                                     model::Reading reading = model::Reading::plain) const;
    [[nodiscard]] model::Font parse(model::Source source, fault::Diagnostics& diagnostics,
                                    model::Reading reading = model::Reading::plain) const;
    /// For a font that has failed: adds a note, if --faithful would take it.
    void suggest_faithful(const model::Storage& source, fault::Diagnostics& diagnostics) const;
    /// Null if the font has an error.
    const emit::FontImage* image(const std::string& name, fault::Diagnostics& diagnostics);

    /// The source of device().fonts[index] in DESC.out: that file, unless a directive names
    /// another.
    [[nodiscard]] std::string mounted_source(std::size_t index) const;
    /// Its classic bytes under a header of its own, which a directive may fill.
    std::string mounted_bytes(std::size_t index, const emit::FontImage& image,
                              fault::Diagnostics& diagnostics) const;

    /// The body that a block in DESC.out holds for a font, even if its own table needs no block.
    const std::string& mounted_body(const std::string& name);

    /// What `makedev` writes for these arguments, by file name. Adds a line for each font to
    /// `summary`, as the originals print it. Incomplete if there were errors.
    std::vector<write::Output> build(Scope scope, const std::vector<std::string>& fonts,
                                     fault::Diagnostics& diagnostics,
                                     std::string* summary = nullptr);
    /// Of each font that build() made a table for, in the order of those tables.
    [[nodiscard]] const std::vector<emit::FontFacts>& built() const { return built_; }

private:
    class Run;

    [[nodiscard]] model::Source read(std::string_view name) const;
    void refuse_other_case(std::string_view name) const;

    model::Device device_;
    std::string directory_;
    SourceReader reader_;
    SourceFinder finder_;
    std::unique_ptr<codeset::Codeset> codeset_;
    emit::DeviceContext context_;
    std::map<std::string, std::optional<emit::FontImage>> images_;
    std::map<std::string, std::string> spare_bodies_;
    std::vector<emit::FontFacts> built_;
    mutable std::optional<troff::Choice> troff_;
    /// The names in the directory, if its disk may ignore case. Else empty.
    mutable std::optional<std::vector<std::string>> caseless_names_;
};

} // namespace ditfont::compile
