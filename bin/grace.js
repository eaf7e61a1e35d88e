#!/usr/bin/env node
import '../packages/cli/bin/grace.js';
