// The checks of the three.js runtime. They run in one process, since starting a browser and compiling shaders take most of the time.
import "./three-light.js";
import "./three-shadows.js";
import "./three-faults.js";
import "./three-probes.js";
import "./three-hair.js";
