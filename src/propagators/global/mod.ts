import type { Catalogue } from "../catalogue.ts";
import { BinLoads } from "./bin_loads.ts";
import { Boxes } from "./boxes.ts";
import { Channel } from "./channel.ts";
import { ChannelValue } from "./channel_value.ts";
import { Circuit } from "./circuit.ts";
import { Connectivity } from "./connectivity.ts";
import { Count } from "./count.ts";
import { Coverage } from "./coverage.ts";
import { Disjunction } from "./disjunction.ts";
import { DistinctLists } from "./distinct_lists.ts";
import { DistinctMatching } from "./distinct_matching.ts";
import { DistinctValues } from "./distinct_values.ts";
import { Energy } from "./energy.ts";
import { LayeredGraph } from "./layered_graph.ts";
import { Lex } from "./lex.ts";
import { NValues } from "./n_values.ts";
import { NotAllEqual } from "./not_all_equal.ts";
import { Precedence } from "./precedence.ts";
import { TimeTable } from "./time_table.ts";
import { UnaryResource } from "./unary_resource.ts";

/** The propagators of the global constraints. */
export const GLOBAL_PROPAGATORS = {
  binLoads: BinLoads,
  boxes: Boxes,
  channel: Channel,
  channelValue: ChannelValue,
  circuit: Circuit,
  connectivity: Connectivity,
  count: Count,
  coverage: Coverage,
  disjunction: Disjunction,
  distinctLists: DistinctLists,
  distinctMatching: DistinctMatching,
  distinctValues: DistinctValues,
  energy: Energy,
  layeredGraph: LayeredGraph,
  lex: Lex,
  nValues: NValues,
  notAllEqual: NotAllEqual,
  precedence: Precedence,
  timeTable: TimeTable,
  unaryResource: UnaryResource,
} satisfies Catalogue;
