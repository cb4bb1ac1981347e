/* A host code's own Newton solver finds the stretch of a steel bar under a load, calling Wythe for
 * the element alone. Wythe then solves the same bar, and the program fails unless the two agree.
 *
 *   cc host_solver.c $(pkg-config --cflags --libs wythe) */
#include <stdio.h>
#include <wythe/wythe.h>

#define TRY(call) \
  if ((call) != WYTHE_OK) goto failed

int main(void) {
  const char* bar = "{ type = 'truss', material = 'steel', area = 100 }";
  const double load = 45e3;
  const double ends[] = {0, 0, 1000, 0};
  const int nodes[] = {1, 2};
  wythe_context* context = wythe_context_create();
  wythe_element* element = NULL;
  wythe_model* model = NULL;
  wythe_analysis* analysis = NULL;
  double motion[6] = {0};
  double force[6];
  double stiffness[6][6];
  double stretch = 0;
  int status = 1;

  TRY(wythe_define(context, "materials.steel = { type = 'menegotto_pinto', fy = 420, E = 2e5 }"));

  /* Unknown 3 is ux at the second node. */
  TRY(wythe_element_create(context, bar, 2, ends, 2, &element));
  for (int iteration = 0; iteration < 20; ++iteration) {
    TRY(wythe_element_try(element, motion, force, &stiffness[0][0]));
    motion[3] += (load - force[3]) / stiffness[3][3];
  }
  TRY(wythe_element_commit(element));

  TRY(wythe_model_create(context, 2, &model));
  TRY(wythe_model_add_node(model, 1, 0, 0, 0));
  TRY(wythe_model_add_node(model, 2, 1000, 0, 0));
  TRY(wythe_model_add_element(model, 1, bar, nodes, 2));
  TRY(wythe_model_fix(model, 1, WYTHE_UX));
  TRY(wythe_model_fix(model, 1, WYTHE_UY));
  TRY(wythe_model_fix(model, 2, WYTHE_UY));
  TRY(wythe_model_add_load(model, "pull", 2, WYTHE_UX, load));
  TRY(wythe_analysis_create(model, 1, &analysis));
  TRY(wythe_analysis_try_load(analysis, "pull", 2)); /* too much: think again */
  TRY(wythe_analysis_roll_back(analysis));
  TRY(wythe_analysis_try_load(analysis, "pull", 1));
  TRY(wythe_analysis_commit(analysis));
  TRY(wythe_analysis_displacement(analysis, 2, WYTHE_UX, &stretch));

  printf("the host finds %.4f mm, and Wythe %.4f mm\n", motion[3], stretch);
  status = stretch > 0.9999 * motion[3] && stretch < 1.0001 * motion[3] ? 0 : 1;

failed:
  if (*wythe_last_error(context)) printf("%s\n", wythe_last_error(context));
  wythe_analysis_destroy(analysis);
  wythe_model_destroy(model);
  wythe_element_destroy(element);
  wythe_context_destroy(context);
  return status;
}
