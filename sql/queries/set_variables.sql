-- What the derived tables depend on, besides the inputs.
set variable given = $given::json;
