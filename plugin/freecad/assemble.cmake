# Starts from nothing each time, so that no module outlives its source.
file(REMOVE_RECURSE "${ADDON}")
file(COPY "${WORKBENCH}" "${PACKAGE}" "${METADATA}" "${LICENCE}" DESTINATION "${ADDON}" PATTERN __pycache__ EXCLUDE)
