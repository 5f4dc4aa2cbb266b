# shellcheck shell=bash disable=SC2154
# The macOS part of installer/build.sh, whose variables it reads: a tar.gz of the app and a dmg.

make_packages() {
  # jpackage refuses a bundle version that starts with 0. One more than the major version keeps the order.
  local bundle_version=$((${version%%.*} + 1)).${version#*.} type
  add_shell_command
  describe_file_type "$work/afterglow.icns"
  for type in app-image dmg; do
    # shellcheck disable=SC2016
    package "$type" '${HOME}'"/Library/Caches/afterglow-studio-$version.jsa" --name Afterglow --app-version "$bundle_version" \
      --icon "$work/afterglow.icns" --file-associations "$work/file-type.properties" \
      --mac-package-identifier afterglow.studio --mac-app-category graphics-design
  done
  tar -C "$work/app-image" -czf "$output/$stem.tar.gz" Afterglow.app
  mv "$work"/dmg/*.dmg "$output/$stem.dmg"
}
