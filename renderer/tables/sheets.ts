import type { FlowFigures } from '../../solver/planning/flows';
import type { Plan } from '../../solver/planning/results';
import { deviceFiguresOf, MODE_FIGURE, modeName, viewOf } from '../../solver/presentation/access';
import { BEARING, SITE_LOSS } from '../../solver/presentation/antenna-fields';
import { ENABLED_FIELD, END_FIELDS, TYPE_FIELD } from '../../solver/presentation/choice-fields';
import { deviceDelivery, flowDelivery } from '../../solver/presentation/delivery';
import { DEVICE_FIELDS } from '../../solver/presentation/device-fields';
import { SUBCARRIERS } from '../../solver/presentation/figures';
import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
import { formsOf } from '../../solver/presentation/forms';
import { LINK_FIELDS } from '../../solver/presentation/link-fields';
import { isUnrouted, LOAD, routeWords } from '../../solver/presentation/planned-routes';
import {
  isFlowLeftOut,
  isLinkLeftOut,
  LEFT_OUT_WORDS,
  partWithLink,
  workingPart,
} from '../../solver/presentation/rest';
import { deviceFigureText, deviceFigureValue } from '../../solver/presentation/shelf-life';
import { warningsOf } from '../../solver/presentation/warnings';
import { protocolFigures } from '../../solver/presentation/protocol-figures';
import { addDevices, addLooseLinks } from '../../solver/project/edits/add';
import { withoutLostModes } from '../../solver/project/edits/equipment';
import { addFlows, asChat, changeFlows } from '../../solver/project/edits/flows';
import { changeDevices } from '../../solver/project/edits/own-traffic';
import { updateLinks, withUsedSchemes } from '../../solver/project/edits/update';
import { flowName, getById, linkName, nameOf } from '../../solver/project/lookup';
import type { Device, Flow, Link } from '../../solver/project/schema';
import { deliveryColumns } from './delivery-columns';
import { requirementColumns } from './requirement-columns';
import { type Column, fieldColumn, figureColumn, ID_COLUMN, type SheetOf, textColumn } from './sheet';

export const linkSheet: SheetOf<Link> = (project, planned, criterion) => {
  const part = planned && workingPart(planned);
  const solved = part?.under(criterion)?.solved;
  const slot = ({ id }: Link): number => part?.linkSlot(id) ?? -1;
  const ofPath = (link: Link, column: (plan: Plan) => Float64Array): number | undefined => {
    const own = planned && partWithLink(planned, link.id);
    return own && column(own.plan)[own.linkSlot(link.id)];
  };
  // While the kind of radio changes, the results are still of the other kind.
  const { linkFigures, linkOrder, pathFigures, bindings, isAllocated } = viewOf(planned?.project ?? project);
  const mode = (link: Link): string =>
    planned && solved?.packets && slot(link) >= 0
      ? modeName(planned.project, getById(planned.project.links, link.id), solved, slot(link))
      : '';
  const state = (link: Link): string => {
    if (!planned) return '';
    const k = planned.linkSlot(link.id);
    if (k < 0) return planned.idleSlot(link.id) < 0 ? 'off' : 'idle';
    if (planned.plan.marginDb[k] < 0) return 'out of reach';
    if (slot(link) < 0) return LEFT_OUT_WORDS;
    return solved ? bindings[solved.binding[slot(link)]].label : '';
  };
  const forms = formsOf(project);
  /** A mesh's links only give a path's loss. */
  const ifSet = (...columns: Column<Link>[]): Column<Link>[] => (isAllocated ? columns : []);
  return {
    list: 'links',
    items: project.links,
    name: (link) => linkName(project, link),
    required: [END_FIELDS.from, END_FIELDS.to],
    columns: [
      fieldColumn(project, END_FIELDS.from, 120),
      fieldColumn(project, END_FIELDS.to, 120),
      ...(forms.hasRadios ? ifSet(textColumn(MODE_FIGURE.label, MODE_FIGURE.explanation, 140, mode)) : []),
      ...(solved ? protocolFigures(solved) : []).map((figure) =>
        figureColumn<Link>(figure, 108, (link) => figure.values[slot(link)]),
      ),
      ...(solved?.rounding
        ? [figureColumn<Link>(SUBCARRIERS, 100, (link) => solved.rounding?.counts[slot(link)])]
        : []),
      ...linkOrder.map((id, i) => ({
        fallback: (link: Link) =>
          i === 0 && planned && isLinkLeftOut(planned, link.id) ? LEFT_OUT_WORDS : undefined,
        ...figureColumn<Link>(
          linkFigures[id],
          id === 'loss' ? 116 : 90,
          (link) => solved?.links[id][slot(link)],
        ),
      })),
      ...ifSet(figureColumn<Link>(LOAD, 90, (link) => ofPath(link, ({ fleet }) => fleet.offeredBps))),
      ...(['distanceM', 'pathLossDb'] as const).map((id) =>
        figureColumn<Link>(
          pathFigures[id],
          84,
          (link) => ofPath(link, (plan) => plan[id]) ?? planned?.plan.idle[id][planned.idleSlot(link.id)],
        ),
      ),
      ...ifSet(
        figureColumn<Link>(pathFigures.marginDb, 104, (link) => ofPath(link, ({ marginDb }) => marginDb)),
        figureColumn<Link>(pathFigures.chance, 152, (link) => ofPath(link, ({ chance }) => chance)),
        {
          ...textColumn('Limited by', 'The constraint that keeps the link from doing better.', 144, state),
          formerLabel: 'Held by',
        },
      ),
      ...forms.linkColumns
        .filter(([{ appliesTo }]) => !appliesTo || project.links.some(appliesTo))
        .map((column) => fieldColumn(project, ...column)),
      fieldColumn<Link>(project, ENABLED_FIELD, 50),
      fieldColumn(project, LINK_FIELDS.name, 130),
      textColumn<Link>(
        'Warnings',
        'The ways in which the link is outside the valid range of its models.',
        420,
        (link) => warningsOf(planned && partWithLink(planned, link.id), link.id, criterion).join(' '),
      ),
      ID_COLUMN,
    ],
    update: (base, ids, changesFor) => withUsedSchemes(updateLinks(base, ids, changesFor)),
    append: addLooseLinks,
  };
};

export const flowSheet: SheetOf<Flow> = (project, planned, criterion) => {
  const part = planned && workingPart(planned);
  const solved = part?.under(criterion)?.solved;
  const routeOf = routeWords(planned);
  const { marked, summary } = requirementColumns<Flow>(planned, criterion, 'flows');
  const slot = ({ id }: Flow): number => part?.flowSlot(id) ?? -1;
  const flowColumn = (key: keyof FlowFigures): Column<Flow> =>
    figureColumn<Flow>(viewOf(project).flowFigures[key], 100, (flow) => solved?.flows[key][slot(flow)]);
  const [delivered, ...details] = viewOf(project).isSimulated
    ? deliveryColumns<Flow>(project, (flow) =>
        solved && slot(flow) >= 0 ? flowDelivery(solved, slot(flow)) : undefined,
      )
    : [flowColumn('loss')];
  const fallback = ({ id }: Flow): string | undefined =>
    planned && isFlowLeftOut(planned, id) ? LEFT_OUT_WORDS : undefined;
  const route: Column<Flow> = {
    ...textColumn<Flow>('Route', 'The devices that the flow passes through.', 240, ({ id }) => routeOf(id)),
    isBad: ({ id }) => isUnrouted(planned, id),
  };
  return {
    list: 'flows',
    items: project.flows ?? [],
    name: (flow) => flowName(project, flow),
    required: [FLOW_FIELDS.from, FLOW_FIELDS.amount],
    columns: [
      fieldColumn(project, FLOW_FIELDS.from, 120),
      fieldColumn(project, FLOW_FIELDS.to, 120),
      fieldColumn(project, FLOW_FIELDS.amount, 150),
      ...formsOf(project).flowColumns.leading.map((column) => fieldColumn(project, ...column)),
      ...(viewOf(project).isAllocated ? [route] : []),
      marked('delivered', { ...delivered, fallback }),
      ...details,
      marked('delay', { ...flowColumn('delayS'), fallback }),
      ...formsOf(project).flowColumns.trailing.map((column) => fieldColumn(project, ...column)),
      fieldColumn<Flow>(project, ENABLED_FIELD, 50),
      fieldColumn(project, FLOW_FIELDS.name, 150),
      ...summary,
      ID_COLUMN,
    ],
    update: changeFlows,
    append: (base, count) =>
      addFlows(
        base,
        Array.from({ length: count }, () => ({ ...asChat(base), from: '' })),
      ),
  };
};

export const deviceSheet: SheetOf<Device> = (project, planned, criterion, scenario) => {
  const part = planned && workingPart(planned);
  const solved = part?.under(criterion)?.solved;
  const slot = ({ id }: Device): number => planned?.deviceSlot(id) ?? -1;
  const { marked, summary } = requirementColumns<Device>(planned, criterion, 'devices');
  return {
    list: 'devices',
    items: project.devices,
    name: nameOf,
    required: [DEVICE_FIELDS.lat, DEVICE_FIELDS.lon],
    columns: [
      fieldColumn(project, DEVICE_FIELDS.name, 170),
      ...formsOf(project).deviceColumns.map((column) => fieldColumn(project, ...column)),
      ...deviceFiguresOf(planned?.project ?? project, scenario).map((figure) => {
        const column: Column<Device> = {
          ...figureColumn<Device>(
            figure,
            (figure.isLife ? 170 : figure.label.length > 12 ? 156 : 116) +
              (figure.scenario && part?.plan.leftOut ? 110 : 0),
            (device) => part && solved && deviceFigureValue(figure, solved, part.plan, slot(device)),
          ),
          text: (device: Device) =>
            part && solved && slot(device) >= 0
              ? deviceFigureText(figure, solved, part.plan, slot(device))
              : '',
        };
        return figure.isLife ? marked('life', column) : column;
      }),
      // A mesh has its reach among the figures above.
      ...(viewOf(project).isSimulated && viewOf(planned?.project ?? project).isAllocated
        ? deliveryColumns<Device>(
            project,
            (device) => part && solved && deviceDelivery(part.project, part.plan, solved, slot(device)),
          )
        : []),
      fieldColumn(project, TYPE_FIELD, 170),
      fieldColumn(project, DEVICE_FIELDS.lat, 110),
      fieldColumn(project, DEVICE_FIELDS.lon, 110),
      fieldColumn(project, DEVICE_FIELDS.heightM, 104),
      fieldColumn(project, DEVICE_FIELDS.charge, 104),
      fieldColumn(project, SITE_LOSS, 116),
      fieldColumn(project, BEARING, 104),
      fieldColumn<Device>(project, ENABLED_FIELD, 50),
      ...summary,
      ID_COLUMN,
    ],
    update: (base, ids, changesFor) => withoutLostModes(changeDevices(base, ids, changesFor)),
    append: (base, count) =>
      addDevices(
        base,
        Array.from({ length: count }, () => ({ lat: 0, lon: 0 })),
      ),
  };
};
